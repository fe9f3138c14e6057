// Turns sums of ink into colours, as InkSheet::printOn() does.

uniform sampler2D sums;
uniform sampler1D toneCurve;
uniform float leastChroma;

out vec4 result;

void main() {
    vec4 sum = texelFetch(sums, ivec2(gl_FragCoord.xy), 0);
    if (sum.a < LEAST_DEPTH) discard;
    vec3 mean = sum.rgb / sum.a;
    float chroma = max(mean.r, max(mean.g, mean.b)) - min(mean.r, min(mean.g, mean.b));
    float greyness = clamp((leastChroma - chroma) / (GREYING_SHARE * leastChroma + 4e-6), 0.0, 1.0);
    int tone = min(int(STEPS_PER_ROOT * sqrt(sum.a)), textureSize(toneCurve, 0) - 1);
    result = texelFetch(toneCurve, tone, 0).r *
             vec4(mix(mean, dot(mean, GREY_WEIGHTS) * GREY_TINT, greyness), 1.0);
}
