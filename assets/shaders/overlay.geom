layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

in Shape { vec4 box; vec4 form; vec4 color; } shapes[];
uniform vec2 size;

out Patch { vec2 local; flat vec4 form; flat vec4 color; } piece;

void main() {
    vec4 box = shapes[0].box, form = shapes[0].form;
    bool glyph = form.z < 0.0;
    vec2 along = glyph ? vec2(1.0, 0.0) : form.xy;
    for (int corner = 0; corner < 4; corner++) {
        vec2 local = (vec2(corner & 1, corner >> 1) * 2.0 - 1.0) * (box.zw + (glyph ? 0.0 : 0.5));
        vec2 point = box.xy + local.x * along + local.y * vec2(-along.y, along.x);
        piece.local = glyph ? form.xy + local : local;
        piece.form = vec4(box.zw, form.zw);
        piece.color = shapes[0].color;
        gl_Position = vec4((point / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
        EmitVertex();
    }
}
