<!-- Leads from a run with contact to its pressure, and to the graph along its interface. -->
<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import { isOfInterface } from '../../solver/results/field-kinds.ts';
  import type { Asking } from '../questions/asking.svelte.ts';
  import Button from '../ui/Button.svelte';
  import PanelSection from '../ui/PanelSection.svelte';

  interface Props {
    asking: Asking;
  }

  const { asking }: Props = $props();
  const { selection, picture } = $derived(asking);

  function showGraph(): void {
    if (!selection.field || !isOfInterface(selection.field)) {
      selection.chooseField('contact-pressure/');
    }
    leaveOpenState();
    asking.showInterface();
    // A view that the user has set stays.
    if (picture.viewport?.viewpoint()?.span === undefined) {
      zoomIn();
    }
  }

  /** A run that ends with its tool lifted would greet the user with a graph of nothing. */
  function leaveOpenState(): void {
    const { snapshots, stepEnds } = selection.timeline;
    const presses = (place: number): boolean =>
      snapshots[place].balance?.contacts?.some(({ pressure }) => pressure > 0) ?? false;
    const last = stepEnds.findLast(presses);
    const showsPressure = selection.field?.name === 'contact-pressure';
    if (showsPressure && selection.isFollowing && !presses(selection.place) && last !== undefined) {
      selection.choosePlace(last);
    }
  }

  function zoomIn(): void {
    const viewpoint = picture.viewport?.viewpoint();
    if (viewpoint && picture.shown?.closeUp) {
      picture.viewport?.lookFrom({ ...viewpoint, ...picture.shown.closeUp });
    }
  }
</script>

<PanelSection title="Contact">
  <Button
    icon={ChartSpline}
    title="Pressure, shear, gap, slip or state along the interface, with Hertz's curve if you like"
    onclick={showGraph}
  >
    Graph along the interface
  </Button>
  {#if picture.shown?.closeUp}
    <Button icon={ZoomIn} title="Fills the view with the zone that presses" onclick={zoomIn}>
      Zoom to the zone
    </Button>
  {/if}
</PanelSection>
