# The C part has defined the class by now, with add, count, mean and variance.
class Moments
  alias << add

  def self.of(values) = values.each_with_object(new) { |value, moments| moments << value }

  def deviation = Math.sqrt(variance)
end
