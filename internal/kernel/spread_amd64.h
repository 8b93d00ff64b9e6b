// SPREAD puts a constant in every lane.
#define SPREAD(constant, to) \
	MOVQ         constant, AX; \
	VMOVQ        AX, X0;       \
	VPBROADCASTQ X0, to
