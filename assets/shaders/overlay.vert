// Each vertex is one flat shape or glyph; overlay.geom makes a quad of it.
layout(location = 0) in vec4 box;    // centre and half size, in pixels from the top left
layout(location = 1) in vec4 form;   // a shape: direction, corner radius, outline width. A glyph: atlas centre, -1, 0
layout(location = 2) in vec4 color;

out Shape { vec4 box; vec4 form; vec4 color; } shape;

void main() {
    shape.box = box;
    shape.form = form;
    shape.color = color;
}
