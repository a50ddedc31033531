# frozen_string_literal: true

class Enumerator
  # Unlike Ruby's, mruby's chain can be stepped through, and has no size when a part is endless.
  class Chain
    # The methods that stand before Ruby's own.
    module AsInMruby
      def next = cursor.next
      def peek = cursor.peek

      def rewind
        @cursor = nil
        super
      end

      def size
        total = super
        total if total.is_a?(Integer)
      end

      private

      def cursor = @cursor ||= Enumerator.new { |out| each { |*items| out.yield(*items) } }
    end
    prepend AsInMruby
  end
end
