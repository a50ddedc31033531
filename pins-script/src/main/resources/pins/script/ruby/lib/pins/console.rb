# frozen_string_literal: true

module Pins
  # The Ruby side of the console: what is a whole statement, its value, and completion.
  module Console
    UNFINISHED = /end-of-(file|input)|unterminated|meets end of file|before EOF/i
    LONGEST_SHOWN = 2000
    SCOPE = TOPLEVEL_BINDING.dup
    SCOPE.local_variable_set(:_, nil)

    class << self
      def complete?(code)
        return false if code.match?(/\\\n?\z/)

        # The throw leaves after the parse, before any of the code can run.
        catch(:parsed) { SCOPE.dup.eval(["throw :parsed", code].join("\n")) }
        true
      rescue SyntaxError => e
        !e.message.lines.first.match?(UNFINISHED)
      end

      def evaluate(code)
        value = SCOPE.eval(code, "(console)", 1)
        SCOPE.local_variable_set(:_, value)
        return if code.rstrip.end_with?(";")

        text = value.inspect
        puts "=> #{if text.size > LONGEST_SHOWN
                     "#{text[0,
                             LONGEST_SHOWN]}... (use p to see it all)"
                   else
                     text
                   end}"
      rescue SystemStackError
        raise "stack level too deep"
      end

      def completions(word)
        receiver, separator, start = word.rpartition(/\.|::/)
        names = separator.empty? ? top_level_names : members(receiver, separator)
        names.map(&:to_s).grep(/\A[\w@$]/).select { _1.start_with?(start) }.uniq.sort
             .map { |name| "#{receiver}#{separator}#{name}" }
      end

      private

      def top_level_names
        main = SCOPE.receiver
        variables = SCOPE.local_variables + global_variables
        variables + main.methods + main.private_methods + Object.constants
      end

      def members(path, separator)
        first, *steps = path.split(/\.|::/)
        owner = steps.reduce(variable(first.to_s)) { |value, step| peek(value, step) }
        return owner.constants if separator == "::"

        (owner.is_a?(Mechatronix::Container) ? owner.keys : []) + owner.methods
      rescue StandardError, SyntaxError
        []
      end

      def variable(name)
        name.match?(/\A[A-Z@$]\w*\z/) ? SCOPE.eval(name) : SCOPE.local_variable_get(name)
      end

      # Completion follows only steps that cannot change anything: ocp.solve.<Tab> must not solve.
      def peek(value, step)
        return value.const_get(step) if value.is_a?(Module) && step.match?(/\A[A-Z]/)
        raise ArgumentError unless step.match?(/\A([A-Z]\w*|content|data|ocp_solution)\z/)

        value.public_send(step)
      end
    end
  end
end
