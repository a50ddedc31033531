# frozen_string_literal: true

module Pins
  # XOptima copies a model's formula, such as 1/limit**2, into its data file with integer operands.
  # Those files get this refinement, since Ruby's own division would make that 0.
  module RealDivision
    refine Integer do
      def /(other) = other.is_a?(Integer) && !(self % other).zero? ? fdiv(other) : super
    end
  end
end
