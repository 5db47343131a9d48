in Patch { vec2 local; flat vec4 form; flat vec4 color; } piece;
uniform sampler2D atlas;
out vec4 pixel;

void main() {
    float radius = piece.form.z, outline = piece.form.w, cover;
    if (radius < 0.0) {
        cover = texelFetch(atlas, ivec2(piece.local), 0).r;
    } else {
        vec2 beyond = abs(piece.local) - piece.form.xy + radius;
        float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - radius;
        if (outline > 0.0) outside = abs(outside + 0.5 * outline) - 0.5 * outline;
        cover = clamp(0.5 - outside, 0.0, 1.0);
    }
    pixel = vec4(piece.color.rgb, piece.color.a * cover);
}
