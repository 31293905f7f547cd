import { contactState, type InterfaceLaw, type InterfacePoint } from './law.ts';

function respond(point: InterfacePoint): void {
  const { bias, slip, stiffness, traction, tangent } = point;
  if (point.hasLetGo) {
    return;
  }
  point.state = contactState.stick;
  point.slide = 0;
  traction[1] = bias[1] + stiffness * slip[0];
  traction[2] = bias[2] + stiffness * slip[1];
  tangent[4] = stiffness;
  tangent[8] = stiffness;
}

/**
 * Whatever touches sticks. At the rim of a zone, the shear that a point takes on can lift it, and
 * it lands again once it has none. It then touches without shear for the rest of the increment.
 */
export const noSlip: InterfaceLaw = { historySize: 0, freesRestless: true, respond };
