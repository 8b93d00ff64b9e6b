package view

const (
	minutes   = "minutes"
	timeOfDay = "time of day"
	anHour    = "aircraft an hour"
	inWindow  = "minutes into the window"
	costs     = "¤" // stands for the scenario's unit of cost
	asDrawn   = "that of the value drawn"
)

// keyTerms words the keys. A * stands for a name or an item's number.
var keyTerms = map[string]Term{
	"seed":         {"random seed", ""},
	"replications": {"number of replications", ""},
	"policies":     {"policies compared", ""},
	"baseline":     {"baseline policy", ""},
	"format":       {"version of the scenario format", ""},

	"flights.count": {"number of flights", ""},
	"flights.rate":  {"demand", "flights an hour"},
	"flights.turn":  {"turn time between legs", minutes},
	"flights.file":  {"schedule file", ""},
	"flights.date":  {"date of the schedule", ""},

	"flights.list.*.scheduled": {"scheduled time of flight $1", timeOfDay},
	"flights.list.*.costs.*":   {"cost of $2 to flight $1", costs},

	"routes.*.extra_time":       {"extra flying time of $1", minutes},
	"routes.*.capacity":         {"capacity of $1", anHour},
	"routes.*.clear_capacity":   {"capacity of $1 in clear weather", anHour},
	"routes.*.headway":          {"headway of $1", "minutes between slots"},
	"routes.*.slots.*":          {"slot $2 of $1", timeOfDay},
	"routes.*.rates.*.capacity": {"capacity of $1 in period $2", anHour},
	"routes.*.rates.*.from":     {"start of period $2 of $1", timeOfDay},

	"program.start": {"start of the program", timeOfDay},
	"program.end":   {"end of the program", timeOfDay},

	"noise.sd":          {"private noise", "σ in " + costs},
	"noise.relative_sd": {"private noise", "σ as a share of mean cost"},

	"submission.window":    {"length of the window", minutes},
	"submission.time":      {"submission time", inWindow},
	"submission.by":        {"who draws a submission time", ""},
	"submission.lead_cost": {"cost of committing early", costs + " a minute"},

	"information.late_sd":        {"news during the window", "σ in " + costs},
	"information.setback.chance": {"chance of a setback", ""},
	"information.setback.cost":   {"cost of a setback", costs},
	"information.shared":         {"news common to a route", "share of variance"},
	"information.exponent":       {"lateness of the news", "exponent"},

	"weather.clears":  {"clearing time", timeOfDay},
	"weather.actual":  {"true clearing time", timeOfDay},
	"weather.warning": {"warning of the clearing", minutes},

	"policy.*.batch": {"batch size of $1", "submissions"},
	"policy.*.every": {"time between rounds of $1", minutes},
	"policy.*.told":  {"what $1 is told", ""},
	"policy.*.ties":  {"how $1 chooses among equal optima", ""},

	"game.times.*":         {"submission time $1 on offer", inWindow},
	"game.points":          {"number of times on offer", ""},
	"game.exaggerations.*": {"exaggeration $1 on offer", "multiple of true costs"},
	"game.players":         {"players of the game", ""},
	"game.classes":         {"number of α classes", ""},
	"game.tolerance":       {"tolerated regret", costs + " a flight"},
	"game.budget":          {"budget of the search", "plays"},

	"operators.*.flights":      {"number of flights of $1", ""},
	"operators.*.exaggeration": {"exaggeration by $1", "multiple of true costs"},
}

// traitTerms are the keys that all flights, an operator's or a single one may have.
var traitTerms = map[string]Term{
	"alpha":                {"cost of flying time α", costs + " a minute in the air"},
	"submit":               {"submission time", inWindow},
	"weight":               {"weight on costs", ""},
	"delay_cost.*.1":       {"delay at point $1 of the delay curve", minutes},
	"delay_cost.*.2":       {"cost at point $1 of the delay curve", costs},
	"connections.*.slack":  {"slack of connection $1", minutes},
	"connections.*.cost":   {"cost of missing connection $1", costs},
	"connections.*.rate":   {"cost past the slack of connection $1", costs + " a minute"},
	"connections.*.chance": {"chance of having connection $1", ""},
	"en_route":             {"time en route", minutes},
	"notice":               {"notice of an update", minutes},
	"cancel_chance":        {"chance of cancelling", ""},
	"slip_chance":          {"chance of being ready late", ""},
	"slip":                 {"slip in ready time", minutes},
}

// dayTerms are the keys of [day], which a policy may also have.
var dayTerms = map[string]Term{
	"issued":     {"time of issue", timeOfDay},
	"plan":       {"caution of the plan", "quantile of clearing times"},
	"revise":     {"time between revisions", minutes},
	"compress":   {"time between compressions", minutes},
	"substitute": {"substitution", ""},
	"route_out":  {"routing out", ""},
}

// owners are the tables that share keys, with the words that say whose a key is.
var owners = []struct {
	path, suffix string
	terms        map[string]Term
}{
	{"flights", "", traitTerms},
	{"flights.list.*", " for flight $1", traitTerms},
	{"operators.*", " for $1", traitTerms},
	{"day", "", dayTerms},
	{"policy.*.day", " under $1", dayTerms},
}

// parameters go before the words of the key that a distribution is for. A spread of times of day is in minutes.
var parameters = map[string]Term{
	"min":  {"least", asDrawn},
	"max":  {"greatest", asDrawn},
	"mean": {"mean", asDrawn},
	"mode": {"likeliest", asDrawn},
	"sd":   {"spread of", minutes},
	"a":    {"shape a of", ""},
	"b":    {"shape b of", ""},
	"dist": {"distribution of", ""},
}
