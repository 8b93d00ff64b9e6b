package policies

// newHybrid makes FIO in instalments: the optimum for those waiting, on the slots still free.
func newHybrid(s Settings) Policy {
	terms := Terms{Batch: s.Integer("batch", 0), Every: s.Number("every", 0), IgnoresOrder: true, Connections: toldConnections(s)}
	switch {
	case s.Has("batch") && s.Has("every"):
		s.Refuse("every", "batch and every are alternatives; keep one of them")
	case s.Has("batch") && terms.Batch < 1:
		s.Refuse("batch", "must be at least 1")
	case s.Has("every") && terms.Every <= 0:
		s.Refuse("every", "must be above 0")
	case !s.Has("batch") && !s.Has("every"):
		s.Refuse("batch", "missing; say when a hybrid decides, as batch = 10 (submissions) or every = 15 (minutes)")
	}
	return &fio{terms: terms, optimum: Optimum{QuickTies: quickTies(s)}}
}
