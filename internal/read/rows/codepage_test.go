package rows_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/desim/desim/internal/read/rows"
)

func TestAsianCodePagesAreReadOrNamed(t *testing.T) {
	for _, tt := range []struct {
		page             encoding.Encoding
		header, operator string
	}{
		{japanese.ShiftJIS, "定刻", "ポプラ航空"},
		{japanese.EUCJP, "定刻", "さくら航空"},
		{simplifiedchinese.GBK, "计划时间", "白杨航空"},
		{traditionalchinese.Big5, "表定時間", "白楊航空"},
		{korean.EUCKR, "계획시간", "버들항공"},
	} {
		content, err := tt.page.NewEncoder().String("id," + tt.header + "\n" + tt.operator + ",14:05\n")
		must(t, err)
		wantRows(t, read(t, content, rows.Request{Names: []string{tt.header}}), tt.operator+"|14:05")
		if got := read(t, content, rows.Request{}); !strings.Contains(got.remark, "Asian code page") {
			t.Errorf("%s: the remark is %q", tt.operator, got.remark)
		}
		wantRefusal(t, save(t, content+"a,b,c\n"), rows.Request{}, "Asian code page")
		if rows.TextWarning([]byte(content)) == "" {
			t.Errorf("%s: no warning", tt.operator)
		}
	}
	western, err := charmap.Windows1252.NewEncoder().String("id,scheduled\nAviação São João – Zürich,14:05\n")
	must(t, err)
	if got := read(t, western, rows.Request{}); !strings.HasSuffix(got.remark, "read as Windows-1252") {
		t.Errorf("the remark is %q", got.remark)
	}
}
