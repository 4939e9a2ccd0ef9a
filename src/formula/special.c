#include "special.h"

#include <float.h>
#include <math.h>

#define EULER_GAMMA 0.57721566490153286

double special_erfcx(double x) {
  if (x < 6)
    return exp(x * x) * erfc(x);
  double fraction = x; // Laplace's continued fraction
  for (int k = 20; k > 0; k--)
    fraction = x + 0.5 * k / fraction;
  return 0.5 * M_2_SQRTPI / fraction;
}

// Newton's method on log erfc, which is concave, so that it converges from any start.
double special_erfinv(double x) {
  if (!(fabs(x) < 1))
    return fabs(x) == 1 ? x * INFINITY : NAN;
  double goal = log1p(-fabs(x)), z = sqrt(-goal);
  for (int k = 0; k < 8; k++) {
    double log_erfc = z < 1 ? log1p(-erf(z)) : log(erfc(z));
    z += (log_erfc - goal) * special_erfcx(z) / M_2_SQRTPI;
  }
  return copysign(z, x);
}

double special_expint(double x) {
  if (x > 2) {
    double fraction = x; // continued
    for (int k = 60; k > 0; k--)
      fraction = x + k / (1 + k / fraction);
    return exp(-x) / fraction;
  }
  double sum = -EULER_GAMMA - log(x), power = 1;
  for (int k = 1; k < 26; k++) {
    power *= -x / k;
    sum -= power / k;
  }
  return sum;
}

double special_log_gamma(double x) {
  int sign;
  return lgamma_r(x, &sign);
}

double special_bessel_j(double n, double x) {
  return jn((int)n, x);
}

double special_bessel_y(double n, double x) {
  return yn((int)n, x);
}

// The power series, whose terms all have one sign.
double special_bessel_i(double n, double x) {
  n = fabs(n);
  double term = pow(x / 2, n) / tgamma(n + 1), sum = term;
  for (int k = 1; fabs(term) > DBL_EPSILON / 16 * fabs(sum); k++) {
    term *= x * x / (4 * k * (k + n));
    sum += term;
  }
  return sum;
}

// The trapezoidal rule on ∫ exp(−x·cosh s)·cosh(ns) ds, which converges exponentially.
double special_bessel_k(double n, double x) {
  if (!(x > 1e-300 && x < 750))
    return x >= 750 ? 0 : (x >= 0 ? INFINITY : NAN);
  n = fabs(n);
  double step = fmin(0.2, 0.5 / sqrt(x + n)), sum = 0.5, term = 1;
  for (int k = 1; term > DBL_EPSILON / 16 * sum; k++) {
    double s = k * step, half = sinh(s / 2);
    term = exp(n * s - 2 * x * half * half) * (1 + exp(-2 * n * s)) / 2;
    sum += term;
  }
  return exp(-x) * step * sum;
}

// The recurrence leads up to where the asymptotic series holds.
double special_polygamma(double n, double x) {
  static const double bernoulli[] = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66};
  if (!(x > -1000))
    return NAN;
  double factorial = tgamma(n + 1), sum = 0;
  int n_steps = (int)fmax(0, 21 + 2 * n - x);
  for (int k = 0; k < n_steps; k++)
    sum += factorial / pow(x + k, n + 1);
  x += n_steps;
  sum += (n == 0 ? -log(x) : factorial / n / pow(x, n)) + factorial / (2 * pow(x, n + 1));
  for (int k = 1; k <= 5; k++)
    sum += bernoulli[k - 1] * tgamma(2 * k + n) / tgamma(2 * k + 1) / pow(x, 2 * k + n);
  return (int)n % 2 ? sum : -sum;
}

double special_sinc(double n, double x) {
  if (fabs(x) < 2) { // the power series
    double sum = 0, power = 1;
    for (int k = 0, m = (int)n; k < 26; k++, m++) {
      if (m % 2 == 0)
        sum += (m % 4 ? -power : power) / (m + 1);
      power *= x / (k + 1);
    }
    return sum;
  }
  // Leibniz's rule on x·f = sin x.
  const double sine_derivatives[] = {sin(x), cos(x), -sin(x), -cos(x)};
  double value = 0;
  for (int k = 0; k <= (int)n; k++)
    value = (sine_derivatives[k % 4] - k * value) / x;
  return value;
}

double special_mod(double a, double b) {
  double rest = fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}
