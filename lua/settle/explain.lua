-- The public name of a module whose code is in engine/.
return (require "settle.engine.explain")
