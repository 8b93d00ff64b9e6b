package tree

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/desim/desim/internal/input"
)

// scalar converts what is neither a list nor a table. The parser has checked its spelling, unless it is a date or a time.
func scalar(kind unstable.Kind, text string) (*Value, error) {
	switch kind {
	case unstable.String:
		return NewText(text), nil
	case unstable.Bool:
		return &Value{kind: BoolKind, flag: text == "true"}, nil
	case unstable.Integer:
		n, err := strconv.ParseInt(text, 0, 64)
		if err != nil {
			return nil, outOfRange(text)
		}
		return newInteger(n), nil
	case unstable.Float:
		if strings.HasSuffix(text, "nan") {
			return NewNumber(math.NaN()), nil
		}
		x, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
		if err != nil {
			return nil, outOfRange(text)
		}
		return NewNumber(x), nil
	}
	return dateOrTime(kind, text)
}

func newInteger(n int64) *Value {
	return &Value{kind: NumberKind, number: float64(n), text: strconv.FormatInt(n, 10)}
}

func outOfRange(number string) error {
	return fmt.Errorf("%s is out of range; give a smaller number", input.Quote(number))
}

// timeLayouts spell each kind of date or time: with seconds, without them, and as a user would in quotes.
var timeLayouts = map[unstable.Kind]struct{ long, short, quoted string }{
	unstable.LocalTime:     {time.TimeOnly, "15:04", "15:04:05.999999999"},
	unstable.LocalDate:     {time.DateOnly, time.DateOnly, time.DateOnly},
	unstable.LocalDateTime: {"2006-01-02T15:04:05", "2006-01-02T15:04", "2006-01-02T15:04:05"},
	unstable.DateTime:      {time.RFC3339, "2006-01-02T15:04Z07:00", time.RFC3339},
}

func dateOrTime(kind unstable.Kind, text string) (*Value, error) {
	layouts, plain := timeLayouts[kind], strings.ReplaceAll(strings.ToUpper(text), " ", "T")
	t, err := time.Parse(layouts.long, plain)
	if err != nil {
		t, err = time.Parse(layouts.short, plain)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %s", invalidTime, input.Quote(text))
	}
	return NewText(t.Format(layouts.quoted)), nil
}
