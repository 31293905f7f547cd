// Prints the vector width in bits, and the GFLOP/s of independent multiply-adds that touch no memory.
#include <stdio.h>
#include <time.h>

#if defined(__AVX512F__)
#define BYTES 64
#elif defined(__AVX__)
#define BYTES 32
#else
#define BYTES 16
#endif

typedef double Vector __attribute__((vector_size(BYTES)));

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(void) {
  // The compiler must neither know the operands nor drop the results.
  volatile double unknown = 0.5;
  const Vector factor = (Vector){0} + unknown;
  Vector sums[SUMS];
  for (int i = 0; i < SUMS; i++) {
    sums[i] = factor + (double)i;
  }
  const double start = seconds();
  for (long pass = 0; pass < PASSES; pass++) {
#pragma GCC unroll 32
    for (int i = 0; i < SUMS; i++) {
      sums[i] = sums[i] * factor + factor;
    }
  }
  const double elapsed = seconds() - start;
  for (int i = 0; i < SUMS; i++) {
    for (int lane = 0; lane < BYTES / 8; lane++) {
      unknown += sums[i][lane];
    }
  }
  printf("%d %f\n", 8 * BYTES, 2e-9 * PASSES * SUMS * (BYTES / 8) / elapsed);
  return 0;
}
