/*
 * The work of one evaluation of BBOB's rotated Rastrigin function f15, in plain loops over libm.
 * Up to 40 variables that is two dense products, and beyond it is three products with permuted
 * blocks of 40. The matrices are random and keep lengths on average, which is all that time needs.
 *
 *     rastrigin N      prints the least microseconds for an evaluation; N <= 40 or a multiple of 40
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { BLOCK = 40, POINTS = 64, ROUNDS = 15, VARIABLES_PER_ROUND = 100000 };

struct rotation {
  double *rows;
  int *before, *after;
};

static int n, block;
static struct rotation r, q;
static double *optimum, *conditioning, *z, *work;

static double *uniforms(int count, double reach) {
  double *numbers = malloc(count * sizeof *numbers);
  for (int i = 0; i < count; i++) {
    numbers[i] = reach * (2 * drand48() - 1);
  }
  return numbers;
}

static int *shuffled(void) {
  int *places = calloc(n, sizeof *places);
  for (int i = 0; i < n; i++) {
    int j = lrand48() % (i + 1);
    places[i] = places[j];
    places[j] = i;
  }
  return places;
}

static void rotate(const struct rotation *m) {
  for (int i = 0; i < n; i++) {
    work[i] = z[n > block ? m->before[i] : i];
  }
  for (int first = 0; first < n; first += block) {
    for (int i = first; i < first + block; i++) {
      double sum = 0;
      for (int j = 0; j < block; j++) {
        sum += m->rows[i * block + j] * work[first + j];
      }
      z[n > block ? m->after[i] : i] = sum;
    }
  }
}

static double value(const double *x) {
  for (int i = 0; i < n; i++) {
    z[i] = x[i] - optimum[i];
  }
  rotate(&r);
  for (int i = 0; i < n; i++) {
    double h = log(fabs(z[i]));
    if (z[i] > 0) {
      double y = exp(h + 0.049 * (sin(10 * h) + sin(7.9 * h)));
      z[i] = pow(y, 1 + 0.2 * i / (n - 1) * sqrt(y));
    } else if (z[i] < 0) {
      z[i] = -exp(h + 0.049 * (sin(5.5 * h) + sin(3.1 * h)));
    }
  }
  rotate(&q);
  if (n > block) {
    for (int i = 0; i < n; i++) {
      z[i] *= conditioning[i];
    }
    rotate(&r);
  }
  double f = 0;
  for (int i = 0; i < n; i++) {
    f += z[i] * z[i] + 10 * (1 - cos(2 * M_PI * z[i]));
  }
  return f;
}

static double micros(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e6 * now.tv_sec + 1e-3 * now.tv_nsec;
}

int main(int argc, char **argv) {
  n = argc == 2 ? atoi(argv[1]) : 0;
  block = n < BLOCK ? n : BLOCK;
  if (n < 2 || n % block != 0) {
    return 2;
  }
  r = (struct rotation){uniforms(n * block, sqrt(3.0 / block)), shuffled(), shuffled()};
  q = (struct rotation){uniforms(n * block, sqrt(3.0 / block)), shuffled(), shuffled()};
  optimum = uniforms(n, 4);
  conditioning = malloc(n * sizeof *conditioning);
  for (int i = 0; i < n; i++) {
    conditioning[i] = pow(10, 0.5 * i / (n - 1));
  }
  z = malloc(n * sizeof *z);
  work = malloc(n * sizeof *work);
  double *points = uniforms(POINTS * n, 5), least = INFINITY, sum = 0;
  int calls = VARIABLES_PER_ROUND / n + 1;
  for (int round = 0; round < ROUNDS; round++) {
    double began = micros();
    for (int k = 0; k < calls; k++) {
      sum += value(points + k % POINTS * n);
    }
    least = fmin(least, (micros() - began) / calls);
  }
  printf("%g\n", least);
  return !isfinite(sum);
}
