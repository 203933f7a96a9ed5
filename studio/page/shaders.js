// How the model and its shadow are drawn. Lengths are in millimetres, and z is up.

/** Far from every colour of clay, also for those who confuse red and green. */
export const OVERHANG_COLOR = "4A55C8";
/** Unlike the colour of any class. */
export const HOLE_COLOR = "FF1F8F";

const HEAD = `#version 300 es
precision highp float;

// The columns are the camera's right, its up, and the way from the model to the camera.
uniform mat3 camera;
uniform vec3 centre;
// Of a sphere around the model.
uniform float radius;
uniform vec2 lens;
uniform float floorHeight;
// The edge of a voxel, or 0 on a smooth surface.
uniform float voxel;
// Its alpha is 1 for a mesh that marks holes, which then glow in it.
uniform vec4 holeColor;

// In radii. From this far the perspective is gentle, as in a catalogue.
const float DISTANCE = 5.0;

vec4 project(vec3 point) {
  vec3 seen = (point - centre) * camera / radius;
  float depth = DISTANCE - seen.z;
  float near = 1.0;
  float far = 2.0 * DISTANCE;
  return vec4(seen.xy * lens * DISTANCE, (depth * (far + near) - 2.0 * far * near) / (far - near), depth);
}
`;

export const MODEL = {
  vertex: `${HEAD}
in vec3 POSITION;
in vec3 NORMAL;
in vec3 COLOR_0;
out vec3 place;
out vec3 smoothNormal;
out vec3 color;

// A hole lies behind the rim of its neighbours, so its mark is drawn this many voxels nearer.
const float HOLE_LIFT = 1.5;

// glTF has y up, and is in metres.
vec3 upright(vec3 v) { return vec3(v.x, -v.z, v.y); }

void main() {
  place = 1000.0 * upright(POSITION);
  smoothNormal = upright(NORMAL);
  color = COLOR_0;
  vec3 toEye = normalize(centre + camera[2] * radius * DISTANCE - place);
  gl_Position = project(place + holeColor.a * HOLE_LIFT * voxel * toEye);
}`,
  fragment: `${HEAD}
// The sine of the angle past which an underside is shaded.
uniform float overhang;
uniform vec3 overhangColor;
in vec3 place;
in vec3 smoothNormal;
in vec3 color;
out vec4 pixel;

const float GAMMA = 2.2;
// The foot rests on the bed, and is no overhang.
const float FOOT = 0.3;

// Darkens the seams between voxels, and fades as they get too small to see.
float seams(vec3 normal) {
  vec3 cell = place / voxel;
  vec3 width = fwidth(cell) + 1e-6;
  vec3 gap = abs(fract(cell) - 0.5) / width + 9.0 * abs(normal);
  float seam = 1.0 - smoothstep(0.0, 1.0, min(gap.x, min(gap.y, gap.z)));
  return 1.0 - 0.4 * seam * (1.0 - smoothstep(0.1, 0.35, max(width.x, max(width.y, width.z))));
}

// A window at the upper left, a weak lamp at the right, and the sky. They turn with the camera.
vec3 lit(vec3 albedo, vec3 normal) {
  vec3 toEye = normalize(centre + camera[2] * radius * DISTANCE - place);
  vec3 key = normalize(camera * vec3(-0.62, 0.55, 0.56));
  vec3 fill = normalize(camera * vec3(0.85, -0.1, 0.25));
  float sky = mix(0.10, 0.27, 0.5 + 0.5 * normal.z);
  float diffuse = sky + 0.88 * max(dot(normal, key), 0.0) + 0.16 * max(dot(normal, fill), 0.0);
  float gloss = 0.09 * pow(max(dot(normal, normalize(key + toEye)), 0.0), 36.0);
  return albedo * diffuse + gloss;
}

void main() {
  vec3 faceNormal = normalize(cross(dFdx(place), dFdy(place)));
  vec3 normal = dot(smoothNormal, smoothNormal) > 0.0 ? normalize(smoothNormal) : faceNormal;
  vec3 albedo = voxel > 0.0 ? color * seams(normal) : color;
  if (-normal.z > overhang && place.z > floorHeight + FOOT) {
    albedo = 1.6 * pow(overhangColor, vec3(GAMMA));
  }
  pixel = vec4(pow(lit(albedo, normal), vec3(1.0 / GAMMA)), 1.0);
  pixel.rgb = mix(pixel.rgb, holeColor.rgb * (0.85 + 0.15 * normal.z), holeColor.a);
}`,
};

export const SHADOW = {
  vertex: `${HEAD}
uniform vec2 reach;
out vec2 offset;

void main() {
  offset = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
  gl_Position = project(vec3(centre.xy + offset * reach, floorHeight));
}`,
  fragment: `${HEAD}
in vec2 offset;
out vec4 pixel;

void main() {
  float strength = 0.42 * pow(1.0 - smoothstep(0.0, 1.0, length(offset)), 1.4);
  pixel = vec4(vec3(0.07, 0.04, 0.02) * strength, strength);
}`,
};
