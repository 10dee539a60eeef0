-- The public name of a module whose code is in tools/.
return (require "settle.tools.trace")
