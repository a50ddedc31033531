# frozen_string_literal: true

# Colours and styles, which apply only when standard output is a terminal and NO_COLOR is not set.
class String
  # Takes styles by name, as in colorize(:red, :bold), or as color:, background: and mode:.
  def colorize(*styles, color: nil, background: nil, mode: nil)
    all = [*styles, color, background && "on_#{background}", mode].compact
    Pins.call("colorize", self, all, $stdout.tty?)
  end

  def uncolorize = gsub(/\e\[[\d;]*m/, "")

  Pins.call("styles").each { |style| define_method(style) { colorize(style) } }
end
