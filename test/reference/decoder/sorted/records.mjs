// "Records", in the "sorted" section of docs/format.md.

export function restoreRecords(transposed, stride) {
  const m = Math.floor(transposed.length / stride);
  const content = transposed.slice();
  for (let i = 0; i < m; i++) for (let j = 0; j < stride; j++) content[i * stride + j] = transposed[j * m + i];
  return content;
}
