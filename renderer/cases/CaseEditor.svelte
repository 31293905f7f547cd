<!-- The load cases and their combinations, under the mesh. -->
<script lang="ts">
  import FactorTable from './FactorTable.svelte';
</script>

<section aria-label="Load cases and combinations">
  <FactorTable list="loadCases" title="Load cases" />
  <FactorTable list="combinations" title="Combinations" />
  <p class="muted">
    Each row starts from the unloaded model, and all are solved on one factorisation. A load without
    a factor does not act.
  </p>
</section>

<style>
  section {
    padding: 0 14px 12px;
    overflow: auto;
    border-top: 1px solid var(--border);
  }
  p {
    margin-top: 10px;
    font-size: var(--text-small);
  }
</style>
