package draw

import "gonum.org/v1/gonum/mathext"

// News is the draws behind one route's late news in one replication.
type News struct {
	own, weather, orders Stream
	route, routes        int
	lattice              *Lattice // or nil
	place                int      // in its set
}

// NewsOf gives those of each of a replication's routes.
func NewsOf(seed int64, replication int, routes []News) {
	lattice, place := balanced(replication)
	root := Replication(seed, replication+place)
	own, weather, orders := root.For(OwnNews), root.For(Weather), root.For(LatticeOrder)
	for r := range routes {
		routes[r] = News{own.Sub(r), weather.Sub(r), orders, r, len(routes), lattice, place}
	}
}

// Own gives two independent standard normals for a flight.
func (n *News) Own(flight int) (end, bridge float64) {
	u, v := n.own.Uniform(2*flight), n.own.Uniform(2*flight+1)
	if n.lattice != nil {
		// Each flight goes through the lattice in an order of its own.
		point := n.place * (1 + int(n.orders.Uniform(flight)*float64(n.lattice.Size-1)))
		u, v = n.lattice.move(u, point, n.route), n.lattice.move(v, point, n.routes+n.route)
	}
	return mathext.NormalQuantile(u), mathext.NormalQuantile(v)
}

// Weather is the standard Brownian path that all flights share, at q in [0, 1].
func (n *News) Weather(q float64) float64 {
	if n.lattice == nil {
		return n.weather.Brownian(q)
	}
	return brownian(q, func(node int) float64 {
		return mathext.NormalQuantile(n.lattice.move(n.weather.Uniform(node), n.place, node*n.routes+n.route))
	})
}
