// ∂ₜu − εΔu + b·∇u + αu = f with its domain and data. Immutable once filled; reference-counted.
#pragma once

#include "coarse-mesh.h"
#include "formula.h"

typedef enum {
  BOUNDARY_DIRICHLET,
  BOUNDARY_NEUMANN, // the value is ε∂ₙu
} BoundaryKind;

typedef struct {
  char *name;
  BoundaryKind kind;
  Formula *value;
} BoundaryPart;

// Owns all that it points to. No formula but `exact` is ever NULL.
typedef struct {
  CoarseMesh *coarse;
  Formula *diffusion; // ε > 0; like every other formula it may vary in space and time
  Formula *convection[2], *reaction, *source, *initial;
  Formula *exact;
  double end_time; // 0 if stationary
  int n_parts;
  BoundaryPart *parts; // where Dirichlet parts meet at a vertex, the first gives its value
  int *edge_parts;     // per coarse edge its part, or −1; inside the domain only Dirichlet parts
} Equation;

// All fields zero, for the caller to fill.
Equation *equation_new(void);
Equation *equation_ref(const Equation *equation);
void equation_unref(Equation *equation);

static inline bool equation_is_stationary(const Equation *equation) {
  return equation->end_time == 0;
}

// Whether ε, b and α are the same at all times.
bool equation_is_autonomous(const Equation *equation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Equation, equation_unref)
