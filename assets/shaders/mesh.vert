layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
uniform float width;

out Vertex {
    vec4 color;
#ifdef WIDE
    vec3 position;
#endif
} vertex;

void main() {
    gl_Position = clip_from_mesh * vec4(position, 1.0);
    vertex.color = color_of(color);
#ifdef WIDE
    vertex.position = position;
#endif
#ifdef DOTS
    gl_PointSize = width;
#endif
}
