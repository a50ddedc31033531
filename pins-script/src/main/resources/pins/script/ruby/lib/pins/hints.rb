# frozen_string_literal: true

module Pins
  # Suggests the name that a NameError was meant to be.
  module Hints
    class << self
      def for(error)
        return unless error.is_a?(NameError) && error.name

        name = error.name.to_s
        if receiver(error).is_a?(Mechatronix::Container) && name.match?(/\A[a-z]\w*=\z/)
          "keys start with a capital; for any other, write data[:#{name.chop}] = ..."
        else
          Pins.call("spelling", name, candidates(error, name).map(&:to_s))
        end
      end

      private

      def receiver(error)
        case error.receiver
        when Kernel then error.receiver
        end
      rescue ArgumentError
        nil
      end

      def candidates(error, name)
        owner = receiver(error)
        if name.match?(/\A[A-Z]/)
          return (owner.is_a?(Module) ? owner.constants : []) + Object.constants
        end

        variables = error.is_a?(NoMethodError) ? [] : assigned_names(error)
        variables + owner.methods + owner.private_methods
      end

      # JRuby does not keep the local variables of the failing scope.
      def assigned_names(error)
        path = error.backtrace_locations.to_a.map(&:path).find do |file|
          file.start_with?("/") && File.file?(file)
        end
        path ? Pins.call("read", path).scan(/\b([a-z_]\w*)\s*=(?![=>~])/).flatten : []
      end
    end
  end
end
