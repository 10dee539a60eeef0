-- The public name of a module whose code is in helpers/.
return (require "settle.helpers.spelling")
