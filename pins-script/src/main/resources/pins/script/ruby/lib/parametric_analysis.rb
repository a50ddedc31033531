# frozen_string_literal: true

module Mechatronix
  # Visits every combination of some parameters' values: one after another, or side by side.
  class ParametricAnalysis
    include Enumerable

    attr_accessor :solver, :parameters

    def initialize(solver = nil, parameters = {})
      @solver = solver
      @parameters = parameters
    end

    # Returns an array of values for each case, in the order of the parameters' keys.
    def combinations = table[:rows]

    # Yields the solver, with the values set in its data.Parameters, and the combination.
    # Afterwards the parameters have their old values again.
    def each
      return enum_for(:each) unless block_given?

      names, rows = table.values_at(:names, :rows)
      restoring(names.map(&:to_sym)) do |keys|
        rows.each do |row|
          values.update(keys.zip(row).to_h)
          yield @solver, row
        end
      end
      self
    end

    # Solves all cases in parallel, and returns a Hash for each with the columns of the summary.
    def run(**options)
      paths = options.slice(:output, :cases).compact.transform_values { |path| File.path(path) }
      required_solver.send(:sweep, variations, options.merge(paths))
    end

    private

    def variations = @parameters.transform_values { |list| variation(list) }

    def variation(list)
      return { from: list.begin, to: list.end } if list.is_a?(Range) && !list.begin.is_a?(Integer)

      list.is_a?(Enumerable) && !list.is_a?(Hash) ? list.to_a : list
    end

    def required_solver = @solver || raise(OCPError, "the parametric analysis has no solver")

    def table = Pins.call("combinations", variations)

    def values
      required_solver.data.Parameters ||= {}
    end

    def restoring(keys)
      before = values.slice(*keys)
      begin
        yield keys
      ensure
        (keys - before.keys).each { |key| values.delete(key) }
        values.update(before)
      end
    end
  end
end
