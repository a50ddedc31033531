// XOptima's code includes this file to link with Mechatronix. The build of pins needs nothing.
