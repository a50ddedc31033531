# frozen_string_literal: true

module Mechatronix
  # Solves a ROC-HJ input file or a model on a grid. Each solve reads #settings and #data afresh.
  # A +time+ is the time to go, and by default all of it.
  class HJBSolver
    attr_accessor :settings, :data
    attr_reader :summary

    def initialize(file, settings = {})
      @file = File.path(file)
      @handle = Pins.call("hjb_open", @file)
      @settings = settings.dup
      @data = Mechatronix.content
    end

    # Writes the files only if it is given a folder.
    def solve(folder = nil)
      @summary = nil
      @summary = Pins.call("hjb_solve", @handle, @settings, @data, folder && File.path(folder))
    end

    def value(point, time = nil) = ask("value", point, time)
    def gradient(point, time = nil) = ask("gradient", point, time)
    def feedback(point, time = nil) = ask("feedback", point, time)
    def optimal_time(point) = ask("optimal_time", point)
    def trajectory(point = nil) = ask("trajectory", point)

    # Frees the grid now, and not when the solver is collected.
    def close = Pins.call("hjb_close", @handle)

    def inspect = "#<#{self.class} #{@file}>"

    private

    def ask(*question) = Pins.call("hjb_ask", @handle, *question)
  end
end
