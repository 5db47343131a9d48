// Makes a quad of each line: core profiles have no wide or smooth lines of their own.

layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

in Vertex { vec4 color; vec3 position; } ends[];
uniform float width;
uniform float cap;       // pixels added at each end, which close the corners of a zigzag
uniform float crowding;  // pixels per mesh unit at w = 1, over the edge length that gets full ink; 0 for no thinning

out Stroke {
    vec4 color;
    vec4 spine;   // the point on the line itself: pixel, nearness, and the pixel coordinate it runs along
    float across;
} stroke;

void main() {
    vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position;
    vec2 reach = 1.0 + 4.0 * width / viewport.zw;
    vec4 inside_a = vec4(a.w * reach - a.xy, a.w * reach + a.xy);
    vec4 inside_b = vec4(b.w * reach - b.xy, b.w * reach + b.xy);
    float enter = 0.0, leave = 1.0;
    for (int side = 0; side < 5; side++) {
        float p = side < 4 ? inside_a[side & 3] : a.w - a.z, q = side < 4 ? inside_b[side & 3] : b.w - b.z;
        if (p < 0.0) enter = q < 0.0 ? 2.0 : max(enter, p / (p - q));
        else if (q < 0.0) leave = min(leave, p / (p - q));
    }
    vec4 first = mix(a, b, enter), last = mix(a, b, leave);
    if (enter >= leave || min(first.w, last.w) <= 0.0) return;

    vec3 start = to_pixels(first), end = to_pixels(last);
    vec2 run = end.xy - start.xy;
    float span = length(run);
    if (span < 1e-4) return;
    vec2 along = run / span;
    float half_width = 0.5 * width + 0.5;
    bool steep = abs(run.y) > abs(run.x);

    // A fine mesh would fill in solid. Thinner ink on its short edges lets its density show its form.
    float ink = 1.0;
    if (crowding > 0.0) ink = clamp(crowding * distance(ends[0].position, ends[1].position) / first.w, THINNEST_INK, 1.0);

    for (int corner = 0; corner < 4; corner++) {
        vec3 spine = corner < 2 ? start : end;
        float across = (corner & 1) == 0 ? -half_width : half_width;
        vec2 point = spine.xy + across * vec2(-along.y, along.x) + (corner < 2 ? -cap : cap) * along;
        stroke.color = mix(ends[0].color, ends[1].color, corner < 2 ? enter : leave) * vec4(1.0, 1.0, 1.0, ink);
        stroke.spine = vec4(spine, steep ? spine.y : spine.x);
        stroke.across = across;
        gl_Position = vec4((point - viewport.xy) / viewport.zw * 2.0 - 1.0, 0.0, 1.0);
        EmitVertex();
    }
}
