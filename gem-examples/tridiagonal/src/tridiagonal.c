#include <mruby.h>
#include <mruby/array.h>

/* Tridiagonal.solve(lower, diagonal, upper, right): elimination with no pivoting. */
static mrb_value solve(mrb_state *mrb, mrb_value self) {
  const mrb_value *lower, *diagonal, *upper, *right;
  mrb_int lowers, n, uppers, rights;
  mrb_get_args(mrb, "aaaa", &lower, &lowers, &diagonal, &n, &upper, &uppers, &right, &rights);
  if (lowers != n - 1 || uppers != n - 1 || rights != n) {
    mrb_raisef(mrb, E_ARGUMENT_ERROR, "the sizes do not fit a diagonal of %i", n);
  }

  /* A raise leaves at once, and this memory is freed all the same. */
  double *ratio = mrb_alloca(mrb, 2 * (size_t)n * sizeof(double));
  double *x = ratio + n;
  for (mrb_int i = 0; i < n; i++) {
    double below = i ? mrb_as_float(mrb, lower[i - 1]) : 0;
    double pivot = mrb_as_float(mrb, diagonal[i]) - (i ? below * ratio[i - 1] : 0);
    if (pivot == 0) {
      struct RClass *singular = mrb_class_get_under(mrb, mrb_class_ptr(self), "Singular");
      mrb_raisef(mrb, singular, "the pivot of row %i is zero", i);
    }
    ratio[i] = i < n - 1 ? mrb_as_float(mrb, upper[i]) / pivot : 0;
    x[i] = (mrb_as_float(mrb, right[i]) - (i ? below * x[i - 1] : 0)) / pivot;
  }

  mrb_value *solution = mrb_alloca(mrb, (size_t)n * sizeof(mrb_value));
  double next = 0;
  for (mrb_int i = n - 1; i >= 0; i--) {
    next = x[i] - ratio[i] * next;
    solution[i] = mrb_float_value(mrb, next);
  }
  return mrb_ary_new_from_values(mrb, n, solution);
}

void mrb_tridiagonal_gem_init(mrb_state *mrb) {
  struct RClass *module = mrb_define_module(mrb, "Tridiagonal");
  mrb_define_class_under(mrb, module, "Singular", E_STANDARD_ERROR);
  mrb_define_class_method(mrb, module, "solve", solve, MRB_ARGS_REQ(4));
}

void mrb_tridiagonal_gem_final(mrb_state *mrb) { (void)mrb; }
