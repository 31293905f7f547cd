<!-- A factor, in equal steps of its logarithm. -->
<script lang="ts">
  interface Props {
    label: string;
    value: number;
    least: number;
    most: number;
    onchange: (value: number) => void;
  }

  const { label, value, least, most, onchange }: Props = $props();
</script>

<input
  type="range"
  aria-label={label}
  aria-valuetext="× {value}"
  min={Math.log2(least)}
  max={Math.log2(most)}
  step="0.25"
  bind:value={() => Math.log2(value), (power) => onchange(Number((2 ** power).toPrecision(3)))}
/>

<style>
  input {
    width: 100%;
    margin: 0;
  }
</style>
