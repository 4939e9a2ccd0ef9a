// ∂ₜu − ∇·(ε∇u) + b·∇u + αu = f with its domain and data. Immutable once filled; reference-counted.
#pragma once

#include "formula.h"
#include "mesh.h"

typedef enum {
  DATUM_DIFFUSION, // ε > 0
  DATUM_CONVECTION_X,
  DATUM_CONVECTION_Y,
  DATUM_REACTION,
  DATUM_SOURCE,
  DATUM_INITIAL,
  N_DATA,
  N_COEFFICIENTS = DATUM_SOURCE,
} Datum;

// The data in some coarse cells. Each may vary in space and time.
typedef struct {
  char *name; // NULL for the first, which has the cells that no other has
  Formula *data[N_DATA];
} Material;

typedef enum {
  BOUNDARY_DIRICHLET,
  BOUNDARY_NEUMANN, // ε∂ₙu = value
  BOUNDARY_ROBIN,   // ε∂ₙu = value − robin·u
} BoundaryKind;

typedef struct {
  char *name;
  BoundaryKind kind;
  Formula *value;
  Formula *robin; // ≥ 0; NULL for the other kinds
} BoundaryPart;

// Owns all that it points to.
typedef struct {
  CoarseMesh *coarse;
  bool axisymmetric; // about the x axis: every integral carries 2πy
  int n_materials;
  Material *materials;
  int *cell_materials; // per coarse cell
  Formula *exact;      // or NULL
  double end_time;     // 0 if stationary
  int n_parts;
  BoundaryPart *parts; // where Dirichlet parts meet at a vertex, the first gives its value
  int *edge_parts;     // per coarse edge its part, or −1; inside the domain only Dirichlet parts
} Equation;

// All fields zero, for the caller to fill.
Equation *equation_new(void);
Equation *equation_ref(const Equation *equation);
void equation_unref(Equation *equation);

// Its key in a problem file.
const char *datum_key(Datum datum);

static inline bool equation_is_stationary(const Equation *equation) {
  return equation->end_time == 0;
}

// Whether ε, b, α and the Robin coefficients are the same at all times.
bool equation_is_autonomous(const Equation *equation);
// The datum's formula if all materials have the same, and else NULL.
const Formula *equation_shared_datum(const Equation *equation, Datum datum);
// Whether it is 0 in all materials.
bool equation_lacks(const Equation *equation, Datum datum);

// Whether the initial value may jump from one material to the next.
static inline bool equation_starts_broken(const Equation *equation) {
  return !equation_is_stationary(equation) && !equation_shared_datum(equation, DATUM_INITIAL);
}

static inline int equation_cell_material(const Equation *equation, const Mesh *mesh, int cell) {
  return equation->cell_materials[mesh->patches[cell / 4].coarse];
}

// By Datum.
static inline Formula *const *equation_cell_data(const Equation *equation, const Mesh *mesh,
                                                 int cell) {
  return equation->materials[equation_cell_material(equation, mesh, cell)].data;
}

// ε·∂u/∂x or ε·∂u/∂y of the exact solution, in one material.
Formula *equation_exact_flux(const Equation *equation, const Material *material, FormulaVariable d);

// NAN outside the domain.
double equation_evaluate(const Equation *equation, Datum datum, Point point, double t);

// The factor that integrals carry at height y.
static inline double equation_measure(const Equation *equation, double y) {
  return equation->axisymmetric ? 2 * G_PI * y : 1;
}

static inline bool equation_edge_is_interface(const Equation *equation, int edge) {
  const int *cells = equation->coarse->edges[edge].cells;
  return cells[1] >= 0 && equation->cell_materials[cells[0]] != equation->cell_materials[cells[1]];
}

// Whether both ends of a coarse edge are on the axis of an axisymmetric domain, and it is straight.
bool equation_edge_is_axis(const Equation *equation, int edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Equation, equation_unref)
