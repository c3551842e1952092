apiVersion: v1
kind: Service
metadata:
  name: ecg-gate
  labels: {app.kubernetes.io/name: ecg-gate}
spec:
  selector: {app.kubernetes.io/name: ecg-gate}
  ports:
    - {name: http, port: 80, targetPort: http}
