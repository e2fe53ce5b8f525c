/*
 * liblbfgs with 6 pairs and its default line search, on one of the benchmark's problems with a
 * hand-written gradient, until the gradient's norm is at most 1e-6.
 *
 *     peer PROBLEM N      prints: seconds, f at the start, f at the end, that norm, evaluations
 */
#include <lbfgs.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct tally {
  double first;
  double norm;
  int evaluations;
  double (*function)(const double *x, double *g, int n);
};

static double broyden(const double *x, double *g, int n) {
  double f = 0, before = 0, now = (3 - 2 * x[0]) * x[0] - 2 * x[1] + 1;
  for (int i = 0; i < n; i++) {
    double next = 0;
    if (i + 1 < n) {
      next = (3 - 2 * x[i + 1]) * x[i + 1] - x[i] - (i + 2 < n ? 2 * x[i + 2] : 0) + 1;
    }
    f += now * now;
    g[i] = 2 * ((3 - 4 * x[i]) * now - next - 2 * before);
    before = now;
    now = next;
  }
  return f;
}

static double powell(const double *x, double *g, int n) {
  double f = 0;
  for (int i = 0; i < n; i += 4) {
    double p = x[i] + 10 * x[i + 1], q = x[i + 2] - x[i + 3];
    double r = x[i + 1] - 2 * x[i + 2], s = x[i] - x[i + 3];
    double r3 = r * r * r, s3 = s * s * s;
    f += p * p + 5 * q * q + r3 * r + 10 * s3 * s;
    g[i] = 2 * p + 40 * s3;
    g[i + 1] = 20 * p + 4 * r3;
    g[i + 2] = 10 * q - 8 * r3;
    g[i + 3] = -10 * q - 40 * s3;
  }
  return f;
}

static double rosenbrock(const double *x, double *g, int n) {
  double f = x[0] * x[0], own = 2 * x[0];
  for (int i = 1; i < n; i++) {
    double r = 10 * (x[i] * x[i] - x[i - 1]);
    f += r * r;
    g[i - 1] = own - 20 * r;
    own = 40 * x[i] * r;
  }
  g[n - 1] = own;
  return f;
}

static double evaluate(void *data, const double *x, double *g, const int n, const double step) {
  struct tally *tally = data;
  double f = tally->function(x, g, n);
  (void)step;
  if (tally->evaluations++ == 0) {
    tally->first = f;
  }
  return f;
}

static int progress(void *data, const double *x, const double *g, const double f,
                    const double x_norm, const double g_norm, const double step, int n, int k,
                    int trials) {
  (void)x, (void)g, (void)f, (void)x_norm, (void)step, (void)n, (void)k, (void)trials;
  ((struct tally *)data)->norm = g_norm;
  return g_norm <= 1e-6;
}

int main(int argc, char **argv) {
  if (argc != 3) {
    return 2;
  }
  struct tally tally = {0, NAN, 0, NULL};
  tally.function = !strcmp(argv[1], "BROYDN3D")   ? broyden
                   : !strcmp(argv[1], "POWELLSG") ? powell
                                                  : rosenbrock;
  int n = atoi(argv[2]);
  const double powell_start[] = {3, -1, 0, 1};
  double *x = lbfgs_malloc(n), f;
  for (int i = 0; i < n; i++) {
    x[i] = tally.function == powell ? powell_start[i % 4] : -1;
  }
  lbfgs_parameter_t options;
  lbfgs_parameter_init(&options);
  options.m = 6;
  options.epsilon = 0;
  options.max_iterations = 1000;
  struct timespec began, ended;
  clock_gettime(CLOCK_MONOTONIC, &began);
  lbfgs(n, x, &f, evaluate, progress, &tally, &options);
  clock_gettime(CLOCK_MONOTONIC, &ended);
  printf("%.6f %.17g %.17g %.17g %d\n",
         (double)(ended.tv_sec - began.tv_sec) + (double)(ended.tv_nsec - began.tv_nsec) / 1e9,
         tally.first, f, tally.norm, tally.evaluations);
  lbfgs_free(x);
  return 0;
}
