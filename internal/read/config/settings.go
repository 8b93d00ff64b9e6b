package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/plugin"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/policies"
)

// settings shows a [policy.NAME] table to a policy, and notes which keys it knows.
type settings struct {
	field tree.Field
	asked []string
}

func (s *settings) Has(key string) bool {
	if tree.IndexFold(s.asked, key) < 0 {
		s.asked = append(s.asked, key)
	}
	return s.field.At(key).Given()
}

func (s *settings) Number(key string, fallback float64) float64 {
	if !s.Has(key) {
		return fallback
	}
	return s.field.At(key).Finite()
}

func (s *settings) Integer(key string, fallback int) int {
	if !s.Has(key) {
		return fallback
	}
	return s.field.At(key).Count(-tree.MaxNumber, tree.MaxNumber)
}

func (s *settings) Text(key, fallback string) string {
	if !s.Has(key) {
		return fallback
	}
	return s.field.At(key).Text()
}

func (s *settings) Bool(key string, fallback bool) bool {
	if !s.Has(key) {
		return fallback
	}
	return s.field.At(key).Bool()
}

func (s *settings) Refuse(key, message string) { s.field.At(key).Refuse(message) }

// ownKeys are those of a [policy.NAME] table that are not the policy's to read.
var ownKeys = []string{"kind", "routes"}

func (s *Scenario) readSettings(f tree.Field, maker policies.Maker) func(int) policies.Policy {
	// A slip in a key is the likelier fault, but only the maker knows the keys.
	asked := &settings{field: f.Detached(), asked: slices.Clone(ownKeys)}
	defer func() {
		if value := recover(); value != nil {
			f.Refuse(fmt.Sprintf("the policy panicked on these settings: %v", value))
		}
	}()
	made := maker(asked)
	if tree.IndexFold(asked.asked, "day") < 0 {
		s.givenForDay(f.At("day"))
	}
	if s.Day != nil && !f.At("day").Given() { // for the message about a slip in it
		asked.Has("day")
	}
	f.Only(asked.asked).Fail(asked.field.Err())
	if f.Err() == nil {
		made.Terms()
	}
	return func(int) policies.Policy { return maker(&settings{field: f.Detached()}) }
}

func readPluginSettings(f tree.Field, name string, program *plugin.Plugin) func(int) policies.Policy {
	own := tree.NewTable()
	for _, key := range f.Names() {
		if tree.IndexFold(ownKeys, key) < 0 {
			own.Put(strings.ToLower(key), f.Get(key))
		}
	}
	maker, err := program.Introduce(own.JSON())
	if refusal, ok := errors.AsType[*plugin.SettingsError](err); ok {
		f.Refuse(refusal.Message)
	} else if err != nil {
		f.Fail(&PluginError{Policy: name, Err: err})
	}
	return maker
}
