package config

import "github.com/desim/desim/internal/day"

// A Day is what happens once the program is issued. Each policy has its own rules for it.
type Day struct {
	Issued  float64 // a time of day, from 0
	Weather day.Weather
}
