// Turns sums of ink into colours, as InkBuffer::printOn() does.

uniform sampler2D sums;
uniform sampler1D toneCurve;
uniform float leastChroma;

out vec4 result;

void main() {
    vec4 sum = texelFetch(sums, ivec2(gl_FragCoord.xy), 0);
    if (sum.a < rules_leastToned) discard;
    vec3 mean = sum.rgb / sum.a;
    float chroma = max(mean.r, max(mean.g, mean.b)) - min(mean.r, min(mean.g, mean.b));
    float lack = (leastChroma - chroma) / (rules_greyingShare * leastChroma + 4e-6);
    vec3 slate = dot(mean, vec3(rules_greyOfRed, rules_greyOfGreen, rules_greyOfBlue)) *
                 vec3(rules_redOfSlate, 1.0, rules_blueOfSlate);
    int tone = min(int(rules_tonesPerRoot * sqrt(sum.a)), textureSize(toneCurve, 0) - 1);
    result = texelFetch(toneCurve, tone, 0).r * vec4(mix(mean, slate, clamp(lack, 0.0, 1.0)), 1.0);
}
