# pins runs this file each time it starts Ruby, and an update of pins leaves it alone.
# Other files in this folder load by name: require "my_tools" finds my_tools.rb.

# require "colorize"
