package chart

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"regexp"
	"strconv"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A pdfCanvas is one page of straight lines and text. gonum's vgpdf will not do:
// its text is limited to Windows-1252, which lacks σ, α and the minus sign.
type pdfCanvas struct {
	doc           *fpdf.Fpdf
	width, height vg.Length
	embedded      map[string]bool // fonts, by name
}

func newPDFCanvas(width, height vg.Length) *pdfCanvas {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	doc.SetCatalogSort(true) // or the fonts come in any order
	doc.AddPage()
	c := &pdfCanvas{doc, width, height, map[string]bool{}}
	c.operate("J", 0) // lines end where they are told to, so that dashes keep their gaps
	return c
}

// operate writes one of PDF's operators. Its coordinates are vg's: points, from the bottom left.
func (c *pdfCanvas) operate(operator string, operands ...float64) {
	var line []byte
	for _, x := range operands {
		line = append(strconv.AppendFloat(line, math.Round(x*1000)/1000, 'f', -1, 64), ' ')
	}
	c.doc.RawWriteStr(string(line) + operator)
}

func (c *pdfCanvas) Size() (width, height vg.Length) { return c.width, c.height }
func (c *pdfCanvas) SetLineWidth(width vg.Length)    { c.operate("w", width.Points()) }
func (c *pdfCanvas) Push()                           { c.operate("q") }
func (c *pdfCanvas) Pop()                            { c.operate("Q") }
func (c *pdfCanvas) Scale(x, y float64)              { c.operate("cm", x, 0, 0, y, 0, 0) }
func (c *pdfCanvas) Translate(by vg.Point)           { c.operate("cm", 1, 0, 0, 1, by.X.Points(), by.Y.Points()) }
func (c *pdfCanvas) Stroke(path vg.Path)             { c.paint(path, "S") }
func (c *pdfCanvas) Fill(path vg.Path)               { c.paint(path, "f") }

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.operate("cm", cos, sin, -sin, cos, 0, 0)
}

func (c *pdfCanvas) SetLineDash(dashes []vg.Length, offset vg.Length) {
	lengths := make([]float64, len(dashes))
	for i, dash := range dashes {
		lengths[i] = dash.Points()
	}
	c.doc.RawWriteStr(fmt.Sprintf("%.2f %.2f d", lengths, offset.Points()))
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	if colour == nil {
		colour = color.Black
	}
	plain, _ := color.NRGBAModel.Convert(colour).(color.NRGBA)
	r, g, b := float64(plain.R)/0xFF, float64(plain.G)/0xFF, float64(plain.B)/0xFF
	c.operate("rg", r, g, b)
	c.operate("RG", r, g, b)
	c.doc.SetAlpha(float64(plain.A)/0xFF, "Normal")
}

func (c *pdfCanvas) paint(path vg.Path, operator string) {
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			c.operate("m", step.Pos.X.Points(), step.Pos.Y.Points())
		case vg.LineComp:
			c.operate("l", step.Pos.X.Points(), step.Pos.Y.Points())
		case vg.CloseComp:
			c.operate("h")
		default:
			c.doc.SetError(errors.New("a PDF figure cannot hold a curved line"))
		}
	}
	c.operate(operator)
}

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.doc.SetError(errors.New("a PDF figure cannot hold an image"))
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	name := face.Name()
	if !c.embedded[name] {
		var file bytes.Buffer
		if _, err := face.Face.WriteSourceTo(nil, &file); err != nil {
			c.doc.SetError(err)
		}
		c.doc.AddUTF8FontFromBytes(name, "", file.Bytes())
		c.embedded[name] = true
	}
	c.doc.SetFont(name, "", face.Font.Size.Points())
	c.doc.Text(at.X.Points(), (c.height - at.Y).Points(), text)
}

var pdfDate = regexp.MustCompile(`/(Creation|Mod)Date \(D:\d{14}\)`)

// WriteTo blanks the dates, which fpdf always writes, so that every run gives the
// same bytes. Spaces keep the file's table of offsets true.
func (c *pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	var file bytes.Buffer
	if err := c.doc.Output(&file); err != nil {
		return 0, err
	}
	n, err := w.Write(pdfDate.ReplaceAllFunc(file.Bytes(), func(date []byte) []byte { return bytes.Repeat([]byte(" "), len(date)) }))
	return int64(n), err
}
