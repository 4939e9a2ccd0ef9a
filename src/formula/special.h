// Functions that the C library lacks, to about 13 digits. Outside their domains they give NaN.
#pragma once

// exp(x²)·erfc(x).
double special_erfcx(double x);
double special_erfinv(double x);
// E₁(x).
double special_expint(double x);
// log |Γ(x)|. Unlike lgamma it writes to no global.
double special_log_gamma(double x);

// The order n of these is a whole number.
double special_bessel_j(double n, double x);
double special_bessel_y(double n, double x);
double special_bessel_i(double n, double x);
double special_bessel_k(double n, double x);
// The n-th derivatives of Γ′/Γ and of sin(x)/x.
double special_polygamma(double n, double x);
double special_sinc(double n, double x);
// a − b·floor(a/b), with no round-off in the quotient.
double special_mod(double a, double b);
