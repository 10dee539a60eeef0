-- Draws line charts on log-log axes as one SVG: a grid of panels that share their vertical scale.

local COLUMNS, WIDTH, HEIGHT = 3, 300, 230
local LEFT, RIGHT, TOP, BOTTOM, LEGEND = 56, 14, 30, 42, 34
local COLOURS = { "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00" } -- told apart with any colour vision

local function text(x, y, anchor, words, attributes)
  local escaped = words:gsub("[<&]", { ["<"] = "&lt;", ["&"] = "&amp;" })
  return ('<text x="%.1f" y="%.1f" text-anchor="%s"%s>%s</text>'):format(x, y, anchor, attributes or "", escaped)
end

local function line(x1, y1, x2, y2, colour, width)
  return ('<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%d"/>'):format(x1, y1, x2, y2, colour, width)
end

--- A function from values of `field` to pixels, and the values to label.
local function axis(panels, field, from, to)
  local low, high = math.huge, 0
  for _, panel in ipairs(panels) do
    for _, series in ipairs(panel) do
      for _, point in ipairs(series) do
        low, high = math.min(low, point[field] / 1.3), math.max(high, point[field] * 1.3)
      end
    end
  end
  local ticks = {}
  for power = -3, 6 do
    for _, digit in ipairs({ 1, 3 }) do
      local value = digit * 10 ^ power
      ticks[#ticks + 1] = value >= low and value <= high and value or nil
    end
  end
  return function(value)
    return from + (to - from) * math.log(value / low) / math.log(high / low)
  end, ticks
end

local function draw_panel(out, panel, panels, colours, x_label, y_label)
  local right, bottom = WIDTH - RIGHT, HEIGHT - BOTTOM
  local x, x_ticks = axis({ panel }, "x", LEFT, right)
  local y, y_ticks = axis(panels, "y", bottom, TOP)
  out[#out + 1] = text(LEFT, TOP - 8, "start", panel.title, ' font-weight="bold"')
  out[#out + 1] = text((LEFT + right) / 2, bottom + 32, "middle", x_label)
  out[#out + 1] = text(-(TOP + bottom) / 2, 16, "middle", y_label, ' transform="rotate(-90)"')
  out[#out + 1] = line(LEFT, bottom, right, bottom, "#888", 1)
  for _, tick in ipairs(x_ticks) do
    out[#out + 1] = line(x(tick), TOP, x(tick), bottom, "#e4e4e4", 1)
    out[#out + 1] = text(x(tick), bottom + 15, "middle", ("%g"):format(tick))
  end
  for _, tick in ipairs(y_ticks) do
    out[#out + 1] = line(LEFT, y(tick), right, y(tick), "#e4e4e4", 1)
    out[#out + 1] = text(LEFT - 5, y(tick) + 4, "end", ("%g"):format(tick))
  end
  for _, series in ipairs(panel) do
    for index, point in ipairs(series) do
      local last, colour = series[index - 1] or point, colours[series.name]
      out[#out + 1] = line(x(last.x), y(last.y), x(point.x), y(point.y), colour, 2)
      out[#out + 1] = ('<circle cx="%.1f" cy="%.1f" r="3" fill="%s"/>'):format(x(point.x), y(point.y), colour)
    end
  end
end

local function draw_legend(out, panels)
  local colours, count = {}, 0
  for _, panel in ipairs(panels) do
    for _, series in ipairs(panel) do
      if not colours[series.name] then
        local left = LEFT + count * 130
        colours[series.name] = COLOURS[count % #COLOURS + 1]
        out[#out + 1] = line(left, 18, left + 22, 18, colours[series.name], 3)
        out[#out + 1] = text(left + 28, 22, "start", series.name)
        count = count + 1
      end
    end
  end
  return colours
end

---@param panels table[] each a `title` and a list of series; a series is a `name` and a list of `{ x, y }`
---@param x_label string
---@param y_label string
---@return string svg
return function(panels, x_label, y_label)
  local width, height = COLUMNS * WIDTH, LEGEND + math.ceil(#panels / COLUMNS) * HEIGHT
  local out = {
    ('<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d"'):format(width, height),
    ' font-family="sans-serif" font-size="12" fill="#222">',
    '<rect width="100%" height="100%" fill="#fff"/>',
  }
  local colours = draw_legend(out, panels)
  for index, panel in ipairs(panels) do
    local column, row = (index - 1) % COLUMNS, math.floor((index - 1) / COLUMNS)
    out[#out + 1] = ('<g transform="translate(%d %d)">'):format(column * WIDTH, LEGEND + row * HEIGHT)
    draw_panel(out, panel, panels, colours, x_label, y_label)
    out[#out + 1] = "</g>"
  end
  return table.concat(out, "\n") .. "\n</svg>\n"
end
