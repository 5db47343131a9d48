// Brings what raster.comp drew into the picture.

uniform usampler2D inked;
out vec4 pixel;

void main() {
    uint value = texelFetch(inked, ivec2(gl_FragCoord.xy), 0).r;
    if (value == 0u) discard;
    vec4 bytes = vec4((uvec4(value) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
    pixel = vec4(mix(background, bytes.rgb, strength_of(bytes.a)), 1.0);
    gl_FragDepth = bytes.a;
}
