assert("the moments of a die") do
  die = Moments.of(1..6)
  assert_equal 6, die.count
  assert_float 3.5, die.mean
  assert_float 35.0 / 12, die.variance
end

assert("a large offset costs no digits") do
  assert_float 1, Moments.of([1e9 - 1, 1e9 + 1]).deviation
end

assert("only numbers count") do
  assert_raise(TypeError) { Moments.new << "7" }
  assert_predicate Moments.new.mean, :nan?
end
