in Stroke { vec4 color; vec4 spine; float across; } stroke;
uniform float width;
out vec4 pixel;

void main() {
    float cover = clamp(0.5 * width + 0.5 - abs(stroke.across), 0.0, 1.0);
#ifndef SMOOTH
    cover = step(0.5, cover);
#endif
    float strength = strength_of(closeness_of(stroke.spine.z)) * visibility(stroke.spine.xyz, stroke.spine.w);
    pixel = vec4(stroke.color.rgb, stroke.color.a * cover * strength);
}
