// The WebGL programs of the 3D view. Places are in mm, from the upper left corner of the stock's top.

const vec3 = (colour) => `vec3(${channels(colour).map((value) => value / 255)})`;

const SHADER_HEAD = `#version 300 es
precision highp float;
precision highp int;
precision highp sampler2D;
uniform mat4 camera;
`;

const HEIGHTS = `
uniform sampler2D heights;
uniform float cell, top, deepest, bottom;

// Below the stock's top. Where there is no stock it is the underside, which makes the sides.
float heightOf(ivec2 node) {
  node = clamp(node, ivec2(0), textureSize(heights, 0) - 1);
  return max(texelFetch(heights, node, 0).r, bottom) - top;
}
`;

/** Each row of the height map is one instance of a triangle strip, so there is no mesh to store. */
const STOCK_SHADERS = [
  `${HEIGHTS}
out vec3 place;
void main() {
  ivec2 node = ivec2(gl_VertexID / 2, gl_InstanceID + gl_VertexID % 2);
  place = vec3(node, heightOf(node));
  gl_Position = camera * vec4((place.x + 0.5) * cell, -(place.y + 0.5) * cell, place.z, 1);
}`,
  `${HEIGHTS}
uniform vec3 light;
in vec3 place;
out vec4 colour;

// A wall is a staircase of cells. Its direction is taken over several, so that it looks smooth.
vec3 wallNormal() {
  vec2 slope = vec2(0);
  for (int i = -3; i <= 4; i++) {
    for (int j = -3; j <= 4; j++) {
      vec2 away = floor(place.xy) + vec2(i, j) - place.xy;
      float weight = max(1.0 - dot(away, away) / 16.0, 0.0);
      slope += away * weight * weight * (heightOf(ivec2(floor(place.xy)) + ivec2(i, j)) - place.z);
    }
  }
  return normalize(vec3(-slope.x, slope.y, 1e-6));
}

void main() {
  vec3 world = vec3(place.x * cell, -place.y * cell, place.z);
  vec3 normal = normalize(cross(dFdx(world), dFdy(world)));
  normal *= sign(normal.z);
  if (place.z + top < bottom + ${SAME_HEIGHT}) discard;
  if (normal.z < 0.45) normal = wallNormal();

  float depth = 2.0 * clamp(-place.z / max(top - deepest, ${SAME_HEIGHT}), 0.0, 1.0);
  vec3 paint = mix(${vec3(DEPTH_RAMP[0])}, ${vec3(DEPTH_RAMP[1])}, min(depth, 1.0));
  paint = mix(paint, ${vec3(DEPTH_RAMP[2])}, max(depth - 1.0, 0.0));
  ivec2 node = ivec2(floor(place.xy));
  bool isOuterSide = min(
    min(texelFetch(heights, node, 0).r, texelFetch(heights, node + ivec2(1, 0), 0).r),
    min(texelFetch(heights, node + ivec2(0, 1), 0).r, texelFetch(heights, node + 1, 0).r)
  ) < ${(NO_STOCK / 2).toExponential()};
  if (isOuterSide || place.z > -${SAME_HEIGHT}) paint = ${vec3(UNCUT)};
  colour = vec4(paint * (0.52 + 0.55 * max(dot(normal, light), 0.0)), 1);
}`,
];

/** For the path and the cutter, whose vertices each have a place and a colour. */
const PLAIN_SHADERS = [
  `
uniform vec3 shift;
layout(location = 0) in vec3 place;
layout(location = 1) in vec3 paint;
out vec3 tint;
void main() {
  tint = paint;
  gl_Position = camera * vec4(place + shift, 1);
}`,
  `
in vec3 tint;
out vec4 colour;
void main() {
  colour = vec4(tint, 1);
}`,
];

/** Links a vertex and a fragment shader, or throws what the driver says of them. */
function linkProgram(gl, sources) {
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((type, index) => {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, SHADER_HEAD + sources[index]);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw Error(gl.getProgramInfoLog(program));
  return program;
}
