package config

// settings shows a [policy.NAME] table to a policy, and notes which keys it knows.
type settings struct {
	field field
	asked []string
}

func (s *settings) Has(key string) bool {
	if indexFold(s.asked, key) < 0 {
		s.asked = append(s.asked, key)
	}
	return s.field.at(key).given()
}

func (s *settings) Number(key string, fallback float64) float64 {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).finite()
}

func (s *settings) Integer(key string, fallback int) int {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).count(-maxNumber, maxNumber)
}

func (s *settings) Text(key, fallback string) string {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).string()
}

func (s *settings) Bool(key string, fallback bool) bool {
	if !s.Has(key) {
		return fallback
	}
	return s.field.at(key).bool()
}

func (s *settings) Refuse(key, message string) { s.field.at(key).refuse(message) }
