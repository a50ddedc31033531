# Integrals of a function that is known at some nodes, such as a column of a solution.
module Quadrature
  # Returns the integral from the first node to each node, by the trapezoidal rule.
  def self.cumulative(nodes, values)
    raise ArgumentError, "expected as many values as nodes" unless nodes.size == values.size

    sum = 0.0
    nodes.each_index.map do |i|
      i.zero? ? sum : sum += (nodes[i] - nodes[i - 1]) * (values[i] + values[i - 1]) / 2.0
    end
  end

  # Returns the integral over all nodes.
  def self.trapezoid(nodes, values) = cumulative(nodes, values).last || 0.0
end
