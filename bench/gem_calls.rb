# Prints, as JSON, the milliseconds of some work in a gem's C code and in Ruby.
require "json"
require "moments"
require "tridiagonal"

SIZE = 200_000

# Moments#add, in Ruby.
class PlainMoments
  def initialize = @count = @mean = @squares = 0.0

  def add(value)
    step = value - @mean
    @mean += step / (@count += 1)
    @squares += step * (value - @mean)
  end
end

def plain_solve(lower, diagonal, upper, right)
  ratio = []
  x = []
  diagonal.each_index do |i|
    below = i.zero? ? 0.0 : lower[i - 1]
    pivot = diagonal[i] - (below * (ratio.last || 0.0))
    ratio << ((upper[i] || 0.0) / pivot)
    x << ((right[i] - (below * (x.last || 0.0))) / pivot)
  end
  substitute_back(x, ratio)
end

def substitute_back(values, ratio)
  (values.size - 2).downto(0) { |i| values[i] -= ratio[i] * values[i + 1] }
  values
end

def median_ms
  times = Array.new(9) do
    began = Process.clock_gettime(Process::CLOCK_MONOTONIC, :float_millisecond)
    yield
    Process.clock_gettime(Process::CLOCK_MONOTONIC, :float_millisecond) - began
  end
  times.sort[times.size / 2]
end

values = Array.new(SIZE) { |i| Math.sin(i) }
system = [[-1.0] * (SIZE - 1), [4.0] * SIZE, [-1.0] * (SIZE - 1), values]
adding = [Moments, PlainMoments].map do |type|
  median_ms { values.each_with_object(type.new) { |value, sum| sum.add(value) } }
end
solving = [median_ms { Tridiagonal.solve(*system) }, median_ms { plain_solve(*system) }]
puts JSON.generate("#{SIZE} calls of a small method" => adding,
                   "one call on four arrays of #{SIZE}" => solving)
