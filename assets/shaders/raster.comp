// Draws small lines, triangles or dots without the pipeline, whose set-up costs more than their few pixels do.
// One work group takes one chunk. Only chunks that lie beyond the near plane and are fine on screen come here,
// so nothing needs clipping and every loop is short.

layout(local_size_x = GROUP) in;
layout(r32ui, binding = 0) uniform uimage2D target;
// Buffer textures, because software drivers gather from them far faster than from storage buffers.
uniform usamplerBuffer vertices;
uniform usamplerBuffer indices;
uniform usamplerBuffer chunks;
uniform int count;
uniform float width;

vec3 project(uvec4 vertex) {
    return to_pixels(clip_from_mesh * vec4(uintBitsToFloat(vertex.xyz), 1.0));
}

// Closeness in the top byte, so that the closest wins the pixel.
uint ink(uvec4 vertex, float nearness) {
    vec4 color = color_of(unpackUnorm4x8(vertex.w));
    float closeness = closeness_of(nearness);
    vec3 shade = mix(background, color.rgb, color.a * strength_of(closeness));
    return packUnorm4x8(vec4(shade, max(closeness * color.a, 1.0 / 255.0)));
}

void plot(vec3 point, uint value) {
    vec2 inside = point.xy - viewport.xy;
    if (all(greaterThanEqual(inside, vec2(0.0))) && all(lessThan(inside, viewport.zw)) && visibility(point, 0.0) > 0.0)
        imageAtomicMax(target, ivec2(point.xy), value);
}

#if CORNERS == 1
void draw(int element) {
    uvec4 vertex = texelFetch(vertices, int(texelFetch(indices, element).x));
    vec3 point = project(vertex);
    uint value = ink(vertex, point.z);
    int side = int(width);
    for (int cell = 0; cell < side * side; cell++)
        plot(point + vec3(vec2(cell % side, cell / side) - 0.5 * (width - 1.0), 0.0), value);
}
#elif CORNERS == 2
void draw(int element) {
    ivec2 ends = ivec2(texelFetch(indices, element).xy);
    uvec4 first = texelFetch(vertices, ends.x), second = texelFetch(vertices, ends.y);
    vec3 a = project(first), b = project(second);
    bool steep = abs(b.y - a.y) > abs(b.x - a.x);
    float from = steep ? a.y : a.x, to = steep ? b.y : b.x;
    float along = ceil(min(from, to) - 0.5) + 0.5, last = max(from, to);  // the pixel centres that it passes
    vec3 stride = (b - a) / (to - from);
    vec3 point = a + stride * (along - from);
#ifdef COLORED
    uint near_a = ink(first, a.z), near_b = ink(second, b.z);
    for (; along < last; along += 1.0, point += stride)
        plot(point, packUnorm4x8(mix(unpackUnorm4x8(near_a), unpackUnorm4x8(near_b), (along - from) / (to - from))));
#else
    uint value = ink(first, 0.5 * (a.z + b.z));
    for (; along < last; along += 1.0, point += stride) plot(point, value);
#endif
}
#else
float area(vec2 u, vec2 v) { return u.x * v.y - u.y * v.x; }

void draw(int element) {
    ivec3 corners = ivec3(texelFetch(indices, element).xyz);
    vec3 a = project(texelFetch(vertices, corners.x));
    vec3 u = project(texelFetch(vertices, corners.y)) - a, v = project(texelFetch(vertices, corners.z)) - a;
    float whole = area(u.xy, v.xy);
    vec2 low = max(ceil(a.xy + min(min(u.xy, v.xy), 0.0) - 0.5), viewport.xy) + 0.5;
    vec2 high = min(a.xy + max(max(u.xy, v.xy), 0.0), viewport.xy + viewport.zw);
    vec2 to_u = vec2(v.y, -v.x) / whole, to_v = vec2(-u.y, u.x) / whole;
    vec2 slope = to_u * u.z + to_v * v.z;
    float base = pushed_back(a.z, slope);
    vec2 centre = low;
    if (whole == 0.0 || low.x > high.x) centre.y = high.y + 1.0;
    while (centre.y <= high.y) {
        vec2 offset = centre - a.xy;
        float s = dot(offset, to_u), t = dot(offset, to_v), nearness = base + dot(offset, slope);
        // The margin keeps rounding from opening cracks between neighbours. Positive floats sort as their bits do.
        if (min(min(s, t), 1.0 - s - t) >= -1e-3 && nearness > 0.0)
            imageAtomicMax(target, ivec2(centre), floatBitsToUint(nearness));
        centre = centre.x + 1.0 <= high.x ? centre + vec2(1.0, 0.0) : vec2(low.x, centre.y + 1.0);
    }
}
#endif

void main() {
    int start = int(texelFetch(chunks, int(gl_WorkGroupID.x)).x) * CHUNK;
    int end = min(start + CHUNK, count);
    for (int element = start + int(gl_LocalInvocationID.x); element < end; element += GROUP) draw(element);
}
