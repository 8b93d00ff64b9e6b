package cell

import "testing"

func FuzzDates(f *testing.F) {
	for _, text := range []string{"2013-06-08", "6/8/13", "8 June 2013", "41433", "0000-01-01", "2013-06-08T14:05:00+02", "Jun 8, 2013, 2:05 PM UTC"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if stamp, ok := parseTimestamp(text); ok {
			if stamp.minutes < 0 || stamp.minutes > 2*MinutesPerDay || zoneKey(stamp.zone) != stamp.zone {
				t.Fatalf("%q is %+v", text, stamp)
			}
			text = stamp.date
		}
		both := parseDate(text)
		for _, d := range []Day{both[MonthFirst], both[DayFirst], parseSerial(text, Epoch1900), ParseDateParts([3]string{text, "2", "28"})} {
			if d < 0 || d > 0 && parseDate(d.String()) != Unambiguous(d) {
				t.Fatalf("%q is day %d, written %s", text, d, d)
			}
		}
	})
}
