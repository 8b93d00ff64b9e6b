package store

import (
	"encoding/json"

	"github.com/desim/desim/internal/keep/origin"
)

// originRecord says what did the work of a log. In the place of a point it has the log's name.
const originRecord = 'o'

// Vouch stores the origin of a log that has none, once that has been found out.
func (s *Store) Vouch(log *Log, o origin.Origin) error {
	return s.Put(Key{Kind: originRecord, Point: log.Name}, 0, encodeOrigin(o))
}

func encodeOrigin(o origin.Origin) []byte {
	data, _ := json.Marshal(o) // strings cannot fail
	return data
}

func (s *Store) readOrigin(log *Log) {
	log.Origin.Code = map[string]origin.Code{}
	for _, record := range s.Records(Key{Kind: originRecord, Point: log.Name}) {
		if data, ok := s.Read(record); ok {
			_ = json.Unmarshal(data, &log.Origin) // what it fails to read stays unknown
		}
	}
}
