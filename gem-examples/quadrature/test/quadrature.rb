assert("the rule is exact for a straight line on uneven nodes") do
  assert_equal [0.0, 1.0, 16.0], Quadrature.cumulative([0, 1, 4], [0, 2, 8])
end

assert("the integral of the sine over half a period is 2") do
  nodes = (0..1000).map { |i| Math::PI * i / 1000 }
  area = Quadrature.trapezoid(nodes, nodes.map { |x| Math.sin(x) })
  assert_operator (area - 2).abs, :<, 2e-6
end

assert("each node needs a value") do
  assert_raise(ArgumentError) { Quadrature.trapezoid([0, 1], [0]) }
end
