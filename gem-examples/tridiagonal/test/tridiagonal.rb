assert("the second difference of a parabola is constant") do
  n = 9
  x = Tridiagonal.solve([-1] * (n - 1), [2] * n, [-1] * (n - 1), [2] * n)
  (1..n).each { |i| assert_float i * (n + 1 - i), x[i - 1] }
end

assert("a zero pivot raises") do
  assert_raise_with_message(Tridiagonal::Singular, "the pivot of row 1 is zero") do
    Tridiagonal.solve([1], [1, 1], [1], [0, 0])
  end
end

assert("the arguments are checked") do
  assert_raise(ArgumentError) { Tridiagonal.solve([1], [1], [], [1]) }
  assert_raise(TypeError) { Tridiagonal.solve([], ["one"], [], [1]) }
end
