out float nearest;

void main() {
    float nearness = fragment_nearness();
    nearest = pushed_back(nearness, vec2(dFdx(nearness), dFdy(nearness)));
}
